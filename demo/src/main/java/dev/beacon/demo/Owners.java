package dev.beacon.demo;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.provisioning.UserDetailsManager;
import org.springframework.stereotype.Component;

/** The accounts, and what they may do. */
@Component
class Owners {

    private final UserDetailsManager accounts;

    Owners(UserDetailsManager accounts) {
        this.accounts = accounts;
    }

    @Nullable
    UserDetails find(String name) {
        return accounts.userExists(name) ? accounts.loadUserByUsername(name) : null;
    }

    /** Users may change their own photos, and an admin any. The pages ask too, to hide what would be refused. */
    static boolean mayChange(Photo photo, HttpServletRequest request) {
        return request.isUserInRole("ADMIN") || photo.owner().equals(request.getRemoteUser());
    }
}
