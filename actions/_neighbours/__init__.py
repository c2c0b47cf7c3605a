"""What is told to the centre, or by it, besides fires: burns, offers, check-ins and answers."""
