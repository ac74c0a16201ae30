"""The algorithm that predicts every parcel from the stations."""
