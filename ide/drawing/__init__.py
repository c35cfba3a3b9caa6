"""Pure layout: values in, styled lines or DOT out."""
