package dev.beacon.serve.handler;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** What {@link ParityTests} serves in every way: subclasses differ only in how they are routed. */
final class Shop {

    private Shop() {}

    record Item(@NotBlank String name, @Min(1) int count) {}

    record Label(String text) {}

    static class SoldOut extends RuntimeException {}

    static class Closed extends RuntimeException {}

    interface Strict {}

    abstract static class Api {

        @InitBinder
        void trim(WebDataBinder binder) {
            binder.registerCustomEditor(String.class, new StringTrimmerEditor(false));
        }

        @ModelAttribute("visitor")
        String visitor(@RequestHeader(name = "X-Visitor", defaultValue = "nobody") String visitor) {
            return visitor;
        }

        @GetMapping("/items/{id}")
        Item show(@PathVariable @Min(1) int id, @RequestParam(defaultValue = "pen") String name) {
            return new Item(name, id);
        }

        @GetMapping("/strict/{id}")
        @Validated(Strict.class)
        int strict(@PathVariable @Min(value = 1, groups = Strict.class) int id) {
            return id;
        }

        @PostMapping("/items")
        @ResponseStatus(HttpStatus.CREATED)
        Item store(@Valid @RequestBody Item item) {
            return item;
        }

        @PostMapping("/form")
        Map<String, Object> form(@Valid Item item, @ModelAttribute("visitor") String visitor) {
            return new TreeMap<>(Map.of("item", item, "visitor", visitor));
        }

        @PostMapping("/upload")
        Label upload(MultipartFile file, @RequestPart Item item) throws IOException {
            return new Label(new String(file.getBytes(), StandardCharsets.UTF_8) + " " + item.name());
        }

        @GetMapping("/request")
        Label request(@CookieValue String flavour, Locale locale, HttpMethod method) {
            return new Label(flavour + " " + locale + " " + method);
        }

        @GetMapping("/cached")
        ResponseEntity<Label> cached() {
            return ResponseEntity.ok().eTag("v1").header("X-Shop", "open").body(new Label("cached"));
        }

        @GetMapping("/file")
        Resource file() {
            return new ByteArrayResource("0123456789".getBytes(StandardCharsets.UTF_8));
        }

        @DeleteMapping("/items/{id}")
        @ResponseStatus(HttpStatus.NO_CONTENT)
        @PreAuthorize("hasRole('ADMIN') and #id > 0")
        void destroy(@PathVariable int id) {}

        @PostMapping("/pay")
        @Transactional
        Label pay(@RequestParam boolean fail) {
            if (fail) {
                throw new SoldOut();
            }
            return new Label("paid");
        }

        @GetMapping("/callable")
        Callable<Label> callable() {
            return () -> new Label("called");
        }

        @GetMapping("/deferred")
        DeferredResult<Label> deferred(@RequestParam boolean fail) {
            DeferredResult<Label> result = new DeferredResult<>();
            if (fail) {
                result.setErrorResult(new SoldOut());
            } else {
                result.setResult(new Label("deferred"));
            }
            return result;
        }

        @GetMapping("/events")
        SseEmitter events() throws IOException {
            SseEmitter emitter = new SseEmitter();
            emitter.send(SseEmitter.event().id("1").data(new Label("one")));
            emitter.complete();
            return emitter;
        }

        @GetMapping("/stream")
        StreamingResponseBody stream() {
            return out -> out.write('x');
        }

        @GetMapping("/fail/{how}")
        void fail(@PathVariable String how) {
            switch (how) {
                case "local" -> throw new Closed();
                case "advice" -> throw new SoldOut();
                case "status" -> throw new ResponseStatusException(HttpStatus.GONE);
                case "bug" -> throw new IllegalStateException("a bug");
                default -> {}
            }
        }

        @GetMapping("/text")
        String text() {
            return "text";
        }

        @GetMapping("/plain/{id}")
        Label plain(Integer id) {
            return new Label(String.valueOf(id));
        }

        @GetMapping("/bound/{name}")
        Item bound(Item item) {
            return item;
        }

        @ExceptionHandler(Closed.class)
        @ResponseStatus(HttpStatus.LOCKED)
        Label closed() {
            return new Label("closed");
        }
    }

    abstract static class Pages {

        @GetMapping("/page")
        String page(Model model) {
            model.mergeAttributes(Map.of("message", "welcome"));
            return "handler/page";
        }

        @PostMapping("/order/{shelf}")
        String order(@Valid @ModelAttribute Item item, BindingResult errors, Model model, RedirectAttributes redirect) {
            if (errors.hasErrors()) {
                model.addAttribute("message", errors.getErrorCount() + " errors");
                return "handler/page";
            }
            redirect.addAttribute("name", item.name());
            return "redirect:/shelves/{shelf}";
        }
    }
}
