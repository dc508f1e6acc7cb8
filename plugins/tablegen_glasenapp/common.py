"""What Glasenapp's tables share."""

SUBJECT = "Jupiter's satellites"
SOURCE = "Glasenapp’s method and constants, as Stoyanoff (1903) gives them."
