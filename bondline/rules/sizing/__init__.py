"""What would pass. Every answer here has been through the rule engine."""
