// Stands in for assets/guest/catalog.js. The page has all languages, and takes the browser's.

function chooseCatalog() {
    /** @type {[string, [string, string][]][]} */
    const all = JSON.parse(document.getElementById("catalogs")?.textContent || "[]");
    const catalogs = new Map([...all, ["en", []]]);
    const language = navigator.languages
        .flatMap((tag) => [tag.replace("-", "_"), tag.split("-")[0]])
        .find((code) => catalogs.has(code)) || "en";
    return { language, words: new Map(catalogs.get(language)) };
}

const CATALOG = chooseCatalog();

export { CATALOG };
