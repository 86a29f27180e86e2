package dev.beacon.demo;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.stereotype.Component;

/** The auth check on changing a photo. The pages ask it too, to hide what would be refused. */
@Component
class Owners {

    private final Photos photos;

    Owners(Photos photos) {
        this.photos = photos;
    }

    /** Users may change their own photos, and an admin any. */
    public boolean mayChange(long id, HttpServletRequest request) {
        return request.isUserInRole("ADMIN")
                || photos.find(id)
                        .filter(photo -> photo.owner().equals(request.getRemoteUser()))
                        .isPresent();
    }
}
