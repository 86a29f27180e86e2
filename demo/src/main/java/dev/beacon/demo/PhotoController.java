package dev.beacon.demo;

import dev.beacon.Router;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import java.security.Principal;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** The gallery's pages. An argument named like a route's parameter gets its value. */
@Controller
class PhotoController {

    private final Photos photos;
    private final Owners owners;
    private final Router router;

    PhotoController(Photos photos, Owners owners, Router router) {
        this.photos = photos;
        this.owners = owners;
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
        return new ModelAndView(
                "photos/index", Map.of("photos", photos.ownedBy(account), "account", account, "site", site));
    }

    public ModelAndView show(long id, HttpServletRequest request) {
        return new ModelAndView("photos/show", Map.of("photo", find(id), "mayChange", owners.mayChange(id, request)));
    }

    public ResponseEntity<Resource> image(long id) {
        Picture picture = photos.picture(id).orElseThrow(PhotoController::notFound);
        return ResponseEntity.ok()
                .contentType(MediaType.parseMediaType(picture.type()))
                .body(picture.content());
    }

    public ModelAndView create() {
        return new ModelAndView("photos/form", "form", new PhotoForm("", ""));
    }

    public ModelAndView store(
            @Valid @ModelAttribute("form") PhotoForm form,
            BindingResult errors,
            @RequestParam(required = false) @Nullable MultipartFile file,
            Principal user) {
        Optional<Picture> picture = Picture.of(file);
        if (errors.hasErrors() || picture.isEmpty()) {
            return new ModelAndView("photos/form", Map.of("badFile", picture.isEmpty()), HttpStatus.BAD_REQUEST);
        }
        return redirectToPhoto(photos.add(form, user.getName(), picture.get()));
    }

    public ModelAndView edit(long id) {
        Photo photo = find(id);
        return new ModelAndView(
                "photos/form", Map.of("photo", photo, "form", new PhotoForm(photo.title(), photo.caption())));
    }

    public ModelAndView update(long id, @Valid @ModelAttribute("form") PhotoForm form, BindingResult errors) {
        Photo photo = find(id);
        if (errors.hasErrors()) {
            return new ModelAndView("photos/form", Map.of("photo", photo), HttpStatus.BAD_REQUEST);
        }
        photos.update(id, form);
        return redirectToPhoto(id);
    }

    public ModelAndView destroy(long id) {
        photos.delete(find(id).id());
        return Redirects.seeOther(router.url("photos.index"));
    }

    private Photo find(long id) {
        return photos.find(id).orElseThrow(PhotoController::notFound);
    }

    private ModelAndView redirectToPhoto(long id) {
        return Redirects.seeOther(router.url("photos.show", Map.of("id", id)));
    }

    private static ResponseStatusException notFound() {
        return new ResponseStatusException(HttpStatus.NOT_FOUND, "There is no such photo.");
    }
}
