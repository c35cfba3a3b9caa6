"""The workbench's views, one file a view."""
