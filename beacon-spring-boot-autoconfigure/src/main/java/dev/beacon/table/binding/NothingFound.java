package dev.beacon.table.binding;

import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** The 404 of a parameter for which its finder has no object. */
public final class NothingFound extends ResponseStatusException {

    NothingFound() {
        super(HttpStatus.NOT_FOUND);
    }
}
