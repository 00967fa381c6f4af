const SETTINGS = {
  "The folder that holds in, out, done and failed, such as sftp://partner.example/orders.":
    "Der Ordner, in dem in, out, done und failed liegen, etwa sftp://partner.example/orders.",
  "The user name on the partner's server.": "Der Benutzername auf dem Server des Partners.",
  "That user's password, or for SFTP a private key without a passphrase.":
    "Das Passwort dieses Benutzers, bei SFTP auch ein privater Schlüssel ohne Passphrase.",
  "Host key": "Host-Schlüssel",
  "For SFTP, the server's fingerprint (SHA256:…) or public key, which the partner tells you.":
    "Bei SFTP der Fingerabdruck (SHA256:…) oder der öffentliche Schlüssel des Servers. Ihn nennt Ihnen der Partner.",
  "must be a folder's address that starts with sftp://, ftps://, ftp:// or file:///":
    "Geben Sie die Adresse eines Ordners ein, die mit sftp://, ftps://, ftp:// oder file:/// beginnt.",
  "must be a fingerprint that starts with SHA256:, or a public key":
    "Geben Sie einen Fingerabdruck ein, der mit SHA256: beginnt, oder einen öffentlichen Schlüssel.",
};

const FILES = {
  "The folder's address cannot be read.": "Die Adresse des Ordners ist nicht lesbar.",
  "Enter it again.": "Geben Sie sie erneut ein.",
  "Access to {path} was refused ({reason}).": "Der Zugriff auf {path} wurde verweigert ({reason}).",
  "Check the permissions and the free space there.": "Prüfen Sie dort die Rechte und den freien Speicherplatz.",
  "Exchanging files with {place} failed ({reason}).": "Der Dateiaustausch mit {place} ist fehlgeschlagen ({reason}).",
  "If that lasts, check the address and that it can be reached.":
    "Wenn das anhält, prüfen Sie die Adresse und ob sie erreichbar ist.",
  "no answer for {seconds} s": "seit {seconds} s keine Antwort",
  "the connection was closed": "die Verbindung wurde beendet",
  "too many connections": "zu viele Verbindungen",
  "the listing has an unknown format": "die Dateiliste hat ein unbekanntes Format",
  "A file cannot be named {name}.": "Eine Datei kann nicht {name} heißen.",
  "Choose a name without slashes and control characters.":
    "Wählen Sie einen Namen ohne Schrägstriche und Steuerzeichen.",
  "The file is larger than {limit} bytes.": "Die Datei ist größer als {limit} Bytes.",
  "Folders on the gateway's machine are switched off.": "Ordner auf dem Rechner des Gateways sind abgeschaltet.",
  "Set FILES_ROOT to an existing folder that holds them, and restart the gateway.":
    "Setzen Sie FILES_ROOT auf einen vorhandenen Ordner, der sie enthält, und starten Sie das Gateway neu.",
  "The folder is outside FILES_ROOT, or a link leads out of it.":
    "Der Ordner liegt außerhalb von FILES_ROOT, oder ein Link führt hinaus.",
  "Choose a folder at or below {root}.": "Wählen Sie {root} oder einen Ordner darin.",
};

const SERVERS = {
  "The login for the server is incomplete.": "Die Zugangsdaten für den Server sind unvollständig.",
  "Enter the user and the password or key.": "Geben Sie den Benutzer und das Passwort oder den Schlüssel ein.",
  "The server {host} refused the login.": "Der Server {host} hat die Anmeldung abgelehnt.",
  "Check the user and the password or key.": "Prüfen Sie den Benutzer und das Passwort oder den Schlüssel.",
  "The server has no folder {path} that this user may open.":
    "Auf dem Server gibt es keinen Ordner {path}, den dieser Benutzer öffnen darf.",
  "Check the path in the address, where /~/ stands for the user's home folder.":
    "Prüfen Sie den Pfad in der Adresse. /~/ steht darin für den Startordner des Benutzers.",
  "The server {host} does not have the host key that was entered, but shows {fingerprints}.":
    "Der Server {host} hat nicht den eingetragenen Host-Schlüssel, sondern zeigt {fingerprints}.",
  "No host key is entered for the server {host}, which shows {fingerprint}.":
    "Für den Server {host} ist kein Host-Schlüssel eingetragen. Er zeigt {fingerprint}.",
  "Compare that with the fingerprint that the partner tells you, and if they match, enter it as the host key.":
    "Vergleichen Sie das mit dem Fingerabdruck, den Ihnen der Partner nennt. Stimmen beide überein, tragen Sie ihn als Host-Schlüssel ein.",
  "The private key cannot be read.": "Der private Schlüssel ist nicht lesbar.",
  "Enter all of it, in OpenSSH's format and without a passphrase.":
    "Geben Sie ihn vollständig ein, im Format von OpenSSH und ohne Passphrase.",
  "The server {host} offers no encryption that the gateway accepts.":
    "Der Server {host} bietet keine Verschlüsselung an, die das Gateway akzeptiert.",
  "Ask the partner to update the server.": "Bitten Sie den Partner, den Server zu aktualisieren.",
  "A private key works only with SFTP.": "Ein privater Schlüssel funktioniert nur mit SFTP.",
  "Enter the user's password.": "Geben Sie das Passwort des Benutzers ein.",
  "The server {host} demands encryption.": "Der Server {host} verlangt Verschlüsselung.",
  "Start the address with ftps://.": "Beginnen Sie die Adresse mit ftps://.",
  "The certificate of {host} is not trusted ({code}).":
    "Das Zertifikat von {host} ist nicht vertrauenswürdig ({code}).",
  "Check the address, or ask the partner for a valid certificate.":
    "Prüfen Sie die Adresse, oder bitten Sie den Partner um ein gültiges Zertifikat.",
  "The server {host} refuses to encrypt the connection.":
    "Der Server {host} lehnt es ab, die Verbindung zu verschlüsseln.",
  "Ask the partner to switch on TLS, for data connections too.":
    "Bitten Sie den Partner, TLS einzuschalten, auch für Datenverbindungen.",
};

export const GERMAN_PLACES: Readonly<Record<string, string>> = { ...SETTINGS, ...FILES, ...SERVERS };
