package dev.beacon.security;

import dev.beacon.AuthCheck;
import dev.beacon.RouteRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authorization.AuthorizationResult;

/** A check that says why it denies, so that Spring Security can ask for what is missing, such as a second factor. */
interface ReasonedCheck extends AuthCheck {

    /** The result, or {@code null} to abstain, which denies. */
    @Nullable
    AuthorizationResult authorize(RouteRequest request);

    @Override
    default boolean allows(RouteRequest request) {
        AuthorizationResult result = authorize(request);
        return result != null && result.isGranted();
    }
}
