"""The app: the frame round the views, the list of inputs, and the actions that work everywhere."""
