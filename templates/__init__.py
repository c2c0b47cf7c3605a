"""Every Spanish sentence and page, with the renderer."""
