package dev.beacon.handler;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.support.StaticListableBeanFactory;

/** Where to get the object on which a handler method is called. */
record Receiver(BeanFactory factory, String name) {

    /** Stands in for the instance that Spring asks for, where a static method's class has none. */
    static final Receiver NONE = of(new StaticMethods());

    /** An object that is no bean. It gets a factory of its own, so that Spring treats it just like one. */
    static Receiver of(Object instance) {
        return new Receiver(new StaticListableBeanFactory(Map.of("handler", instance)), "handler");
    }

    /** The object's class as callers see it: a proxy's, where it is already known to have one. */
    Class<?> exposedType() {
        return requireNonNull(factory.getType(name));
    }

    private static final class StaticMethods {}
}
