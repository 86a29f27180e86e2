package dev.beacon.middleware;

/** Gives each compilation a resolver of its own. */
public interface ChainResolvers {

    ChainResolver create();
}
