package dev.beacon.serve.slice;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** The application that {@link SliceTests} takes a slice of. */
@SpringBootApplication
class Shop {}
