"""What pages are built from: the sidebar, the viewer, charts, tables and browser components."""
