"""Word-graph file formats."""
