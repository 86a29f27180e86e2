package consumer.core;

import static dev.beacon.Handler.to;

import dev.beacon.RouteMatch;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import java.util.List;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PathVariable;

@Component
class Folders implements Routes {

    @Override
    public void define(RouterDsl router) {
        router.get("/folders/:owner/*path", to(Files::show)).withAuth(Files.class.getName() + "::allows");
        router.get("/drafts", to(Drafts::index)).withoutAuth();
    }

    static class Files {

        static boolean allows(String owner, List<String> path) {
            return owner.equals("ada") && !path.contains("private");
        }

        String show(String owner, @PathVariable List<String> path) {
            if (path.isEmpty()) {
                throw new IllegalArgumentException();
            }
            return owner + ":" + String.join("|", path);
        }

        @InitBinder("owner")
        void trim(WebDataBinder binder) {
            binder.registerCustomEditor(String.class, new StringTrimmerEditor(false));
        }

        @ExceptionHandler(IllegalArgumentException.class)
        String empty(RouteMatch match) {
            return "nothing at " + match.getPath();
        }
    }

    @Profile("dev")
    static class Drafts {

        String index() {
            return "drafts";
        }
    }
}
