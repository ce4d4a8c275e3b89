"""An uploaded file → columns, and back."""
