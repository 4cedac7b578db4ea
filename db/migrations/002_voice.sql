-- Applied only when a session first gets voice. docs/sessions.md specifies the contents.

-- Frames of one recording. A recording's rows do not overlap.
CREATE TABLE IF NOT EXISTS voice (
    recording INTEGER NOT NULL,
    first     INTEGER NOT NULL, -- the number of its first frame
    last      INTEGER NOT NULL,
    content   BLOB NOT NULL,
    PRIMARY KEY (recording, first)
);

-- Frames that were deleted for good, and that no other version of the session may bring back.
CREATE TABLE IF NOT EXISTS voice_deletions (
    recording INTEGER NOT NULL,
    first     INTEGER NOT NULL,
    last      INTEGER NOT NULL,
    content   BLOB NOT NULL
);
