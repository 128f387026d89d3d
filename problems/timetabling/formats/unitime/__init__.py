"""UniTime's `<examtt>` XML."""
