// The application
