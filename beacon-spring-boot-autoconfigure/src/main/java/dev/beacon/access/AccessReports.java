package dev.beacon.access;

import dev.beacon.table.LiveTable;
import dev.beacon.table.RouteTable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Makes the access report for the table that is being served. */
public final class AccessReports {

    private final LiveTable tables;
    private final @Nullable ConfigurableListableBeanFactory beans;
    private final Supplier<SecurityRules> security;

    /** Without {@code beans}, a report holds the table's routes alone. */
    public AccessReports(
            LiveTable tables, @Nullable ConfigurableListableBeanFactory beans, Supplier<SecurityRules> security) {
        this.tables = tables;
        this.beans = beans;
        this.security = security;
    }

    public AccessReport current() {
        return survey(tables.current()).report();
    }

    public AccessSurvey survey(RouteTable table) {
        return new AccessSurvey(table, beans, security.get());
    }
}
