"""What the plugin adds to Processing's dialogs: the class picker, and sensible first choices."""
