"""Writing files: private, safely named, and replaced whole or not at all. `staging` is the way in."""
