package dev.beacon.compile;

import dev.beacon.declare.Declaration;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.Option;
import dev.beacon.table.Options;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The scopes that {@code member}, {@code collection} and {@code shallow} make of a resource's own. */
final class Nesting {

    private final Conventions conventions;
    private final Scope resource;

    /** The scope whose address and names the routes of one item start from. */
    private final Scope aroundItems;

    private final Scope items;

    /** Inside a {@code member}, {@code beside} is {@code outer} without the parent resource's path and name. */
    Nesting(Conventions conventions, Scope resource, Scope outer, @Nullable Scope beside) {
        Declaration.Controller declaration = conventions.declaration();
        boolean shallow = declaration.options().is(Option.SHALLOW);
        boolean hasItems =
                declaration.kind().isResource() && !conventions.itemPath().isEmpty();
        if (!declaration.kind().isResource() && !declaration.member().isEmpty()) {
            throw new Mistake("Only a resource has a member.", "Declare these routes in a group with its path.");
        }
        if (!hasItems && (shallow || !declaration.collection().isEmpty())) {
            throw new Mistake(
                    "Only a resource with many items takes " + (shallow ? "shallow." : "a collection."),
                    shallow ? "Remove it." : "Use member for a singleton, and else a group with its path.");
        }
        if (shallow && beside == null) {
            throw new Mistake(
                    "This resource is shallow, but is in no other resource's member.",
                    "Declare it in its parent's member, or remove shallow.");
        }
        this.conventions = conventions;
        this.resource = resource;
        this.aroundItems = shallow && beside != null ? beside : outer;
        this.items = shallow
                ? resource.movedTo(aroundItems.address().below(declaration.path()), aroundItems.namePrefix())
                : resource;
    }

    /**
     * Refuses a shallow resource whose parameter is named like its parent's. In {@code /comments/:id}, the check on
     * {@code /posts/:id} would read the comment's id as the post's.
     */
    void refuseParameterOfParent(Collection<String> parentItemPaths) {
        String own = conventions.itemPath();
        if (!own.isEmpty() && parentItemPaths.contains(own) && !(items.address().base() + "/").contains(own + "/")) {
            throw new Mistake(
                    "This resource and its parent both have the parameter %s, so the parent's checks and finders would get the wrong one."
                            .formatted(Texts.quote(conventions.declaration().parameterName())),
                    "Give one of them another name, as the third argument of resource, or with 'param' in YAML.");
        }
    }

    /** The scope of {@code show}, {@code edit}, {@code update} and {@code destroy}. */
    Scope items() {
        return items;
    }

    Scope collection() {
        return below(resource, "");
    }

    Scope member() {
        return below(items, conventions.itemPath());
    }

    /** Where the items of a shallow resource inside {@link #member()} go. */
    Scope besideMember() {
        return aroundItems;
    }

    private Scope below(Scope scope, String path) {
        Object type = Objects.requireNonNullElse(
                resource.options().get(Option.CONTROLLER),
                conventions.declaration().type());
        return scope.movedTo(scope.address().below(path), scope.namePrefix() + conventions.namePrefix())
                .inner(scope.source(), Options.NONE.with(Option.CONTROLLER, type));
    }
}
