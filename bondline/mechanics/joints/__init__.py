"""Each joint type's mechanics, defined once. Rules ask questions, never for a type's name."""
