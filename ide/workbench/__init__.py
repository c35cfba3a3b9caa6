"""The frame of the workbench: the app, the session that all views read, and the widgets they share."""
