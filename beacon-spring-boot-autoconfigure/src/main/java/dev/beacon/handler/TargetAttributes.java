package dev.beacon.handler;

import java.util.Map;

/** A match that knows the attributes of what runs. For a fallback, those are not the attributes of the route that won. */
public interface TargetAttributes {

    Map<String, Object> targetAttributes();
}
