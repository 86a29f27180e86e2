package dev.beacon.serve.throttle.tenants;

import java.util.Locale;

/** No bean, and in a package of its own, so that only a namespace leads to it. */
public class TenantKeys {

    public String tenant(String tenant) {
        return tenant.toLowerCase(Locale.ROOT);
    }
}
