"""Panes, bars, dialogs, actions and colours. They know nothing of the session."""
