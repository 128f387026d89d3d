"""Each student's room, seat, start and end. `seater.seat` is the way in."""
