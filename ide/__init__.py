"""The commands and the workbench."""
