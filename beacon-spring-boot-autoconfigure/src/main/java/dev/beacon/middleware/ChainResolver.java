package dev.beacon.middleware;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** Builds the chains of one table. Each method throws a {@code Mistake} for what cannot be resolved. */
public interface ChainResolver {

    /** Names middleware. All names are defined before any is checked or used. */
    void define(String name, List<Object> middleware);

    /** Checks a definition, used or not. */
    void checkDefinition(String name);

    /** The chain with nothing in it. */
    Chain empty();

    /** The chain of a declaration inside a scope whose chain is {@code inherited}. */
    Chain derive(Chain inherited, ChainOptions options);

    /** Checks that a route with these parameters and attributes has all that the chain's checks ask for. */
    void checkVariables(Chain chain, Set<String> parameters, Map<String, Object> attributes);
}
