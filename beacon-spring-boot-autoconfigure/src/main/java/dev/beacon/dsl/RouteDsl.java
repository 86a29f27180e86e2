package dev.beacon.dsl;

import dev.beacon.RouteSpec;
import dev.beacon.Source;

final class RouteDsl extends OptionsDsl<RouteSpec> implements RouteSpec {

    RouteDsl(ScopeDsl scope, Source declaredAt, Options options) {
        super(scope, declaredAt, options);
    }

    @Override
    RouteSpec self() {
        return this;
    }
}
