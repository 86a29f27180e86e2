package dev.beacon.table.chain;

import dev.beacon.AuthCheck;

/** The check {@code signed}. It asks about the link and not the caller, so its denial never leads to a login. */
public interface LinkCheck extends AuthCheck {

    String NAME = "signed";
}
