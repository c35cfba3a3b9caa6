"""Treebanks: decisions and trees with meanings, made from gold files or in the workbench."""
