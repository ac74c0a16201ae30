"""What people see: styles, charts, sketches and the report builder."""
