"""Writing files: private, safely named, and replaced whole or not at all."""
