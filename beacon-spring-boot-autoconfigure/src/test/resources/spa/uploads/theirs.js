// Uploaded
