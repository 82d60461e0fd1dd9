"""A wall against layered soil in plane strain, by the thin-layer method."""
