"""IBGE's folders of Contas Regionais and their JSON listing. The listings are made up."""

from support.files import zipped

from .file_sites import NOT_FOUND, page


def handler(folder):
    packages = {
        f"{path.stem}.zip": path.read_bytes()
        if path.is_file()
        else zipped({file.name: file.read_bytes() for file in sorted(path.iterdir())})
        for path in (folder / "ibge").glob("*_????_????_xls*")
    }
    return editions(packages)


def editions(packages):
    """Each zip is in its last year's folder. The next year's folder is there, still empty."""
    files = {
        "/".join([*name.removesuffix(".zip").split("_")[-2:], name]): content
        for name, content in packages.items()
    }
    years = sorted({path[:4] for path in files})
    folders = {"": [*years, *(str(int(year) + 1) for year in years[-1:]), "leia_me.txt"]}
    for path in files:
        folder, _, name = path.rpartition("/")
        folders.setdefault(folder, []).append(name)

    def answer(request):
        if request.path == "/listing":
            names = folders.get(request.query["caminho"].removeprefix("Contas_Regionais")[1:])
            return (200, [{"name": n, "url": None} for n in names]) if names else NOT_FOUND
        path = request.path.removeprefix("/files").strip("/")
        if path in folders:
            names = (name + "/" * name.isdigit() for name in folders[path])
            return 200, page("?C=N;O=D", "/", *names)
        return (200, files[path]) if path in files else NOT_FOUND

    return answer
