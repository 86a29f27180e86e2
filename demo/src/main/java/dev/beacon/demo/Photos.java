package dev.beacon.demo;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.KeyHolder;
import org.springframework.stereotype.Repository;

/** The photos, in the embedded database. */
@Repository
public class Photos {

    private static final String SELECT = "select id, title, caption, owner from photo ";

    private final JdbcClient jdbc;

    Photos(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public List<Photo> all() {
        return jdbc.sql(SELECT + "order by id desc").query(Photo.class).list();
    }

    public List<Photo> ownedBy(String owner) {
        return jdbc.sql(SELECT + "where owner = ? order by id desc")
                .param(owner)
                .query(Photo.class)
                .list();
    }

    public Optional<Photo> find(long id) {
        return jdbc.sql(SELECT + "where id = ?").param(id).query(Photo.class).optional();
    }

    Optional<Picture> picture(long id) {
        return jdbc.sql("select type, content from photo where id = ?")
                .param(id)
                .query((row, number) -> new Picture(row.getString(1), new ByteArrayResource(row.getBytes(2))))
                .optional();
    }

    /** Returns the new photo's id. */
    long add(PhotoForm form, String owner, Picture picture) {
        KeyHolder key = new GeneratedKeyHolder();
        jdbc.sql("insert into photo (title, caption, owner, type, content) values (?, ?, ?, ?, ?)")
                .params(
                        form.title(),
                        form.caption(),
                        owner,
                        picture.type(),
                        picture.content().getByteArray())
                .update(key);
        return Objects.requireNonNull(key.getKey()).longValue();
    }

    void update(long id, PhotoForm form) {
        jdbc.sql("update photo set title = ?, caption = ? where id = ?")
                .params(form.title(), form.caption(), id)
                .update();
    }

    void delete(long id) {
        jdbc.sql("delete from photo where id = ?").param(id).update();
    }

    /** Ids are never used again, so that an old form or link cannot reach another photo. */
    void deleteAll() {
        jdbc.sql("delete from photo").update();
    }
}
