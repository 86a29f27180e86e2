package dev.beacon.inspect.openapi;

import dev.beacon.path.Parameter;
import dev.beacon.path.constraint.Constraint;
import dev.beacon.table.binding.Finder;
import io.swagger.v3.core.util.AnnotationsUtils;
import io.swagger.v3.core.util.PrimitiveType;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.PathParameter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Describes the parameters of a path: as the handler's types have them, with the route's constraints and defaults. */
final class PathParameters {

    /** OpenAPI's patterns are JavaScript's, which lack inline flags, some escapes, and classes within classes. */
    private static final Pattern NOT_JAVASCRIPT =
            Pattern.compile("\\(\\?[a-zA-Z>-]|\\\\[pPQAzZhHRX]|\\\\x\\{|[*+?}]\\+|&&|\\[[^\\]]*\\[");

    private PathParameters() {}

    static void describe(Operation operation, RouteOperation source) {
        for (Parameter parameter : source.pathParameters()) {
            var described = findOrAdd(operation, parameter.name());
            described.setRequired(true);
            Finder finder = source.route().bindings().finders().get(parameter.name());
            PrimitiveType key = finder == null || finder.argument().type() == String.class
                    ? null
                    : PrimitiveType.fromType(finder.argument().type());
            if (key != null && described.getSchema() == null) {
                Schema<?> schema = key.createProperty();
                schema.addType(schema.getType());
                described.setSchema(schema);
            }
            if (described.getContent() == null) {
                described.setSchema(
                        parameter.wildcard() ? new StringSchema() : schema(parameter, described.getSchema()));
            }
            if (described.getDescription() == null) {
                described.setDescription(description(parameter));
            }
        }
        if (source.hasUnnamedWildcard()) {
            findOrAdd(operation, RouteOperation.WILDCARD)
                    .schema(new StringSchema())
                    .description("The rest of the path.");
        }
        if (operation.getParameters() != null) {
            operation.getParameters().stream()
                    .filter(described -> "path".equals(described.getIn()))
                    .forEach(described -> described.setName(source.documentedName(described.getName())));
        }
    }

    private static io.swagger.v3.oas.models.parameters.Parameter findOrAdd(Operation operation, String name) {
        if (operation.getParameters() != null) {
            for (var known : operation.getParameters()) {
                if (name.equals(known.getName()) && "path".equals(known.getIn())) {
                    return known;
                }
            }
        }
        var added = new PathParameter().name(name);
        operation.addParametersItem(added);
        return added;
    }

    private static @Nullable String description(Parameter parameter) {
        Constraint constraint = parameter.constraint();
        if (parameter.wildcard()) {
            return "Segments, joined by slashes."
                    + (constraint == null ? "" : " Each matches `" + constraint.regex() + "`.");
        }
        if (constraint != null && parameter.defaultReplacesInvalid()) {
            return "A value that does not match `" + constraint.regex() + "` stands for the default.";
        }
        return constraint != null && !isPortable(constraint) ? "Matches `" + constraint.regex() + "`." : null;
    }

    private static Schema<?> schema(Parameter parameter, @Nullable Schema<?> ofArgument) {
        Constraint constraint = parameter.defaultReplacesInvalid() ? null : parameter.constraint();
        String kind = constraint == null ? "segment" : constraint.text();
        if (ofArgument != null && ofArgument.get$ref() != null) {
            return ofArgument;
        }
        // springdoc may share one schema among all arguments of a type.
        Schema<?> schema =
                ofArgument != null ? AnnotationsUtils.clone(ofArgument, ofArgument.getTypes() != null) : new Schema<>();
        if (ofArgument == null) {
            schema.addType(kind.equals("int") || kind.equals("number") ? "integer" : "string");
        }
        if (schema.getTypes() != null && schema.getTypes().size() == 1) {
            schema.setType(schema.getTypes().iterator().next()); // OpenAPI 3.0 reads type, and 3.1 reads types.
        }
        boolean integer = "integer".equals(schema.getType());
        boolean constrainedText = "string".equals(schema.getType()) && !kind.equals("segment");
        if (integer && kind.equals("number") && schema.getMinimum() == null) {
            schema.setMinimum(BigDecimal.ZERO);
        } else if (kind.equals("uuid")) {
            schema.setFormat("uuid");
        } else if (constraint != null && constrainedText && isPortable(constraint)) {
            schema.setPattern("^(?:" + constraint.regex() + ")$");
        }
        String fallback = parameter.defaultValue();
        if (fallback != null) {
            schema.setDefault(integer && fallback.matches("-?[0-9]+") ? new BigInteger(fallback) : fallback);
        }
        return schema;
    }

    private static boolean isPortable(Constraint constraint) {
        return !NOT_JAVASCRIPT.matcher(constraint.regex()).find();
    }
}
