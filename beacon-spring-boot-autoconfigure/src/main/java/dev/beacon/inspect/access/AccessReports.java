package dev.beacon.inspect.access;

import dev.beacon.table.LiveTable;
import dev.beacon.table.RouteTable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Makes the access report for the table that is being served. Without {@code beans}, it holds the routes alone. */
public record AccessReports(
        LiveTable tables, @Nullable ConfigurableListableBeanFactory beans, Supplier<SecurityRules> security) {

    public AccessReport current() {
        return survey(tables.current()).report();
    }

    public AccessSurvey survey(RouteTable table) {
        return new AccessSurvey(table, beans, security.get());
    }
}
