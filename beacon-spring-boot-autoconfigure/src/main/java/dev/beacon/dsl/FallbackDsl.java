package dev.beacon.dsl;

import dev.beacon.FallbackSpec;
import dev.beacon.Source;

final class FallbackDsl extends OptionsDsl<FallbackSpec> implements FallbackSpec {

    FallbackDsl(ScopeDsl scope, Source declaredAt, Options options) {
        super(scope, declaredAt, options);
    }

    @Override
    FallbackSpec self() {
        return this;
    }
}
