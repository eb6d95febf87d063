"""Results as HTML: the report, and the display in notebooks. All text from a user is escaped."""
