package dev.beacon.dsl;

import dev.beacon.ScopeSpec;
import dev.beacon.Source;

final class GroupDsl extends OptionsDsl<ScopeSpec> implements ScopeSpec {

    GroupDsl(ScopeDsl scope, Source declaredAt, Options options) {
        super(scope, declaredAt, options);
    }

    @Override
    ScopeSpec self() {
        return this;
    }
}
