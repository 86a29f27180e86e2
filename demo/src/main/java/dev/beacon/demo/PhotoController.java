package dev.beacon.demo;

import dev.beacon.Redirect;
import dev.beacon.Router;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import java.security.Principal;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** The gallery's pages. An argument named like a route's parameter gets its value, and the view gets it too. */
@Controller
class PhotoController {

    private final Photos photos;
    private final Router router;

    PhotoController(Photos photos, Router router) {
        this.photos = photos;
        this.router = router;
    }

    public ModelAndView index() {
        return new ModelAndView("photos/index", "photos", photos.all());
    }

    public ModelAndView account(String account) {
        // A session belongs to one host, so the links on this page lead back to the main one.
        String site = ServletUriComponentsBuilder.fromCurrentContextPath()
                .host("localhost")
                .toUriString();
        return new ModelAndView("photos/index", Map.of("photos", photos.ownedBy(account), "site", site));
    }

    public String show(Photo photo, HttpServletRequest request, Model model) {
        if (Owners.mayChange(photo, request)) {
            model.addAttribute("mayChange", true);
            model.addAttribute("shareLink", router.signedUrl("shared", Map.of("photo", photo), Duration.ofDays(1)));
        }
        return "photos/show";
    }

    public ResponseEntity<Resource> image(Photo photo) {
        return picture(photo, ContentDisposition.inline());
    }

    public ResponseEntity<Resource> download(Photo photo) {
        return picture(photo, ContentDisposition.attachment());
    }

    public ModelAndView create() {
        return new ModelAndView("photos/form", "form", new PhotoForm("", ""));
    }

    public Object store(
            @Valid @ModelAttribute("form") PhotoForm form,
            BindingResult errors,
            @RequestParam(required = false) @Nullable MultipartFile file,
            Principal user) {
        Optional<Picture> picture = Picture.of(file);
        if (errors.hasErrors() || picture.isEmpty()) {
            return new ModelAndView("photos/form", Map.of("badFile", picture.isEmpty()), HttpStatus.BAD_REQUEST);
        }
        long id = photos.add(form, user.getName(), picture.get());
        return Redirect.to("photos.show", Map.of("photo", id)).withFlash("notice", "The photo was added.");
    }

    public ModelAndView edit(Photo photo) {
        return new ModelAndView("photos/form", "form", new PhotoForm(photo.title(), photo.caption()));
    }

    public Object update(Photo photo, @Valid @ModelAttribute("form") PhotoForm form, BindingResult errors) {
        if (errors.hasErrors()) {
            return new ModelAndView("photos/form", HttpStatus.BAD_REQUEST);
        }
        photos.update(photo.id(), form);
        return Redirect.to("photos.show", Map.of("photo", photo)).withFlash("notice", "The photo was saved.");
    }

    public Redirect destroy(Photo photo) {
        photos.delete(photo.id());
        return Redirect.to("photos.index").withFlash("notice", "The photo was deleted.");
    }

    @ResponseBody
    public String status() {
        return "The gallery has " + photos.all().size() + " photos.\n";
    }

    private ResponseEntity<Resource> picture(Photo photo, ContentDisposition.Builder disposition) {
        return photos.picture(photo.id())
                .map(picture -> ResponseEntity.ok()
                        .contentType(MediaType.parseMediaType(picture.type()))
                        .header(
                                HttpHeaders.CONTENT_DISPOSITION,
                                disposition.build().toString())
                        .<Resource>body(picture.content()))
                .orElseGet(ResponseEntity.notFound()::build);
    }
}
