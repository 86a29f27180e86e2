package released;

public class Photos {
    public String index() {
        return "index";
    }

    public String create() {
        return "create";
    }

    public String store() {
        return "store";
    }

    public String show(long id) {
        return "show " + id;
    }

    public String edit(long id) {
        return "edit " + id;
    }

    public String update(long id) {
        return "update " + id;
    }

    public String destroy(long id) {
        return "destroy " + id;
    }
}
