"""One rule or condition as text, in any of the formats that have a rule on each line."""
