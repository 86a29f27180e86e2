package dev.beacon.support;

/** Stands for {@code withAuth()} among a declaration's checks. */
public enum SignedIn {
    CHECK
}
