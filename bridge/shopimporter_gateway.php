<?php

// Forwards the shop calls of OpenXE to shopimporter-gateway. Belongs in www/pages/. Needs PHP 7.4, curl and openssl.

use Xentral\Modules\Onlineshop\Data\ArticleExportResult;

class Shopimporter_Gateway extends ShopimporterBase
{
    /** The gateway answers within 20 seconds. */
    protected const TIMEOUT_MS = 25000;
    protected const RETRY_PAUSES_MS = [1000, 2000, 4000];
    /** Nothing is repeated once a call has taken this long. */
    protected const RETRY_WITHIN_SECONDS = 15;
    /** The ERP takes these for done, whatever they answer. The gateway takes a repeat without harm. */
    protected const SENT_ONLY_ONCE = ['updateauftrag', 'storniereauftrag', 'getarticle'];

    /** The gateway's limit. */
    protected const MAX_BODY_BYTES = 64 * 1024 * 1024;
    /** Before base64 and URL encoding, which together can make it four times as much. */
    protected const CHUNK_BYTES = 8 * 1024 * 1024;
    protected const CHUNK_ARTICLES = 50;

    public $app;
    public $data;
    public $shopid = 0;

    /** The ERP's loader skips a class whose constructor has fewer parameters. */
    public function __construct($app, $intern = false)
    {
        $this->app = $app;
    }

    public function EinstellungenStruktur(): array
    {
        return [
            // The ERP's own fields "url" and "token" are in the same form.
            'felder' => [
                'gatewayUrl' => ['typ' => 'text', 'bezeichnung' => 'URL:', 'size' => 60],
                'gatewayKey' => ['typ' => 'password', 'bezeichnung' => 'ImportKey:', 'size' => 60],
                'gatewayToken' => ['typ' => 'password', 'bezeichnung' => 'ImportToken:', 'size' => 60],
            ],
            'functions' => ['getarticlelist', 'updatezahlungsstatus'],
            'archiv' => ['zeitraum'],
            // Demo mode stays on: the first real import cannot be undone, so the merchant starts it.
            'defaultoncreate' => [
                'direktimport' => 1,
                'artikelimport' => 1,
                'positionsteuersaetzeerlauben' => 1,
                'portoartikelanlegen' => 1,
                'artikelnachnahme_extraartikel' => 0,
                // A mapping row would turn automatic shipping back on for an order that the gateway holds.
                'versandartenmapping' => 0,
                'zahlungsweisenmapping' => 1,
                'auftragabgleich' => 1,
                'sendonlywithtracking' => 0,
                'stornoabgleich' => 1,
                'lagerexport' => 1,
                'artikelexport' => 1,
                'texteuebertragen' => 1,
                'shopbilderuebertragen' => 1,
                'kategorienuebertragen' => 1,
                'eigenschaftenuebertragen' => 1,
                'variantenuebertragen' => 1,
                // Otherwise an imported article gets a new number, and no longer matches its SKU.
                'artikelnummerbeimanlegenausshop' => 1,
            ],
        ];
    }

    /** The ERP calls this outside its try block, so nothing that can fail belongs here. */
    public function getKonfig($shopid, $data): void
    {
        $this->shopid = (int) $shopid;
        $this->data = $data;
    }

    public function ImportAuth()
    {
        return $this->call('auth', $this->data, fn ($answer) => $answer === 'success');
    }

    /** Anything but an integer would make the ERP ask for orders for ever. */
    public function ImportGetAuftraegeAnzahl(): int
    {
        $count = $this->call('getauftraegeanzahl', $this->data, fn ($answer) => is_int($answer) && $answer >= 0);
        return is_int($count) ? $count : 0;
    }

    /** Any other array, even an empty one, would make the ERP stage a blank order. */
    public function ImportGetAuftrag(): ?array
    {
        $isEntry = fn ($entry) => is_string($entry['id'] ?? null) && is_string($entry['warenkorbjson'] ?? null);
        $fits = fn ($answer) => $answer === null || self::isListOf($answer, $isEntry);
        $entries = $this->call('getauftrag', $this->data, $fits);
        return is_array($entries) && $entries ? $entries : null;
    }

    public function ImportDeleteAuftrag(): string
    {
        return $this->report('deleteauftrag');
    }

    public function ImportUpdateAuftrag(): string
    {
        return $this->report('updateauftrag');
    }

    public function ImportStorniereAuftrag(): string
    {
        return $this->report('storniereauftrag');
    }

    public function ImportUpdateZahlungsstatus(): string
    {
        return $this->report('updatezahlungsstatus');
    }

    public function ImportSendListLager()
    {
        return $this->sendInChunks('sendlistlager');
    }

    /** The ERP drops an article from its queue if it has a result, even a failed one. */
    public function ImportSendList()
    {
        $results = [];
        try {
            if (!class_exists(ArticleExportResult::class)) {
                return $this->sendInChunks('sendlist');
            }
            foreach ($this->chunks() as $chunk) {
                $answer = $this->sendArticles($chunk);
                if (is_string($answer)) {
                    return $results ?: $answer;
                }
                foreach ($answer as $outcome) {
                    $result = new ArticleExportResult();
                    $result->articleId = $outcome['id'];
                    $result->success = $outcome['success'];
                    $result->message = self::plain($outcome['message']);
                    $results[] = $result;
                }
            }
            return $results;
        } catch (Throwable $error) {
            $failure = $this->fail('sendarticles', $error);
            return $results ?: $failure;
        }
    }

    /** The ERP queues whatever it finds in the answer, unless that is a map of errors. */
    public function ImportGetArticleList(): array
    {
        $fits = fn ($answer) => self::isListOf($answer, 'is_string')
            || (self::isListOf($answer['errors'] ?? null, 'is_string') && $answer['errors']);
        $numbers = $this->call('getarticlelist', $this->data, $fits);
        return is_string($numbers) ? ['errors' => [$numbers]] : $numbers;
    }

    public function ImportGetArticle()
    {
        $isArticle = fn ($article) => is_string($article['name'] ?? null);
        $fits = fn ($answer) => $isArticle($answer) || (self::isListOf($answer, $isArticle) && $answer);
        return $this->call('getarticle', $this->data, $fits);
    }

    private function report(string $action): string
    {
        return $this->call($action, $this->data, fn ($answer) => $answer === 'ok');
    }

    /** Only the integer 1 counts as success. */
    private function sendInChunks(string $action)
    {
        try {
            foreach ($this->chunks() as $chunk) {
                $answer = $this->call($action, $chunk, fn ($answer) => $answer === 1);
                if ($answer !== 1) {
                    return $answer;
                }
            }
            return 1;
        } catch (Throwable $error) {
            return $this->fail($action, $error);
        }
    }

    private function sendArticles(array $chunk)
    {
        $isOutcome = fn ($outcome) => is_int($outcome['id'] ?? null)
            && is_bool($outcome['success'] ?? null)
            && is_string($outcome['message'] ?? null);
        $fits = fn ($answer) => self::isListOf($answer, $isOutcome) && count($answer) === count($chunk);
        try {
            return $this->exchange('sendarticles', $chunk, $fits);
        } catch (LengthException $error) {
            // Such an article is alone in its chunk. Left in the queue, it would block all that follow it.
            $article = ['nummer' => $chunk[0]['nummer'] ?? null];
            $message = $this->fail('sendarticles', $error, $article);
            return [['id' => (int) ($chunk[0]['artikelid'] ?? 0), 'success' => false, 'message' => $message]];
        }
    }

    private function chunks(): Generator
    {
        if (!is_array($this->data) || !$this->data) {
            throw new DomainException('The ERP passed no articles.');
        }
        [$chunk, $bytes] = [[], 0];
        foreach ($this->data as $article) {
            $size = strlen(serialize($article));
            if ($chunk && (count($chunk) >= static::CHUNK_ARTICLES || $bytes + $size > static::CHUNK_BYTES)) {
                yield $chunk;
                [$chunk, $bytes] = [[], 0];
            }
            $chunk[] = $article;
            $bytes += $size;
        }
        yield $chunk;
    }

    /** Gives an answer that fits, or a text that starts with "error:". Never throws. */
    private function call(string $action, $data, callable $fits)
    {
        try {
            return $this->exchange($action, $data, $fits);
        } catch (Throwable $error) {
            return $this->fail($action, $error);
        }
    }

    private function exchange(string $action, $data, callable $fits)
    {
        $body = $this->post($action, $data);
        // Some PHP set-ups turn the notice about a broken answer into an exception, and it could quote the answer.
        set_error_handler(fn () => true);
        try {
            $answer = unserialize(base64_decode($body), ['allowed_classes' => false]);
        } finally {
            restore_error_handler();
        }
        if (is_string($answer) && strpos($answer, 'error:') === 0) {
            throw new DomainException(trim(substr($answer, strlen('error:'))));
        }
        if ($answer === false) {
            throw new DomainException('The answer is not from the gateway. Check the URL and the proxy.');
        }
        if (!self::isData($answer) || !$fits($answer)) {
            throw new DomainException('The answer has the wrong type. Install the bridge that came with the gateway.');
        }
        return $answer;
    }

    private function post(string $action, $data): string
    {
        [$url, $token] = $this->connection();
        // The gateway wants the token first.
        $form = 'token=' . urlencode($token) . '&data=' . urlencode(base64_encode(serialize($data)));
        if (strlen($form) > static::MAX_BODY_BYTES) {
            throw new LengthException('The article is too large for the gateway. Use fewer or smaller images.');
        }
        $request = curl_init("$url/index.php?module=import&action=$action&challenge=");
        curl_setopt_array($request, [
            CURLOPT_POSTFIELDS => $form,
            CURLOPT_HTTPHEADER => ['Expect:'],
            CURLOPT_USERAGENT => 'shopimporter-gateway bridge',
            CURLOPT_RETURNTRANSFER => true,
            CURLOPT_FOLLOWLOCATION => false,
            CURLOPT_SSL_VERIFYPEER => true,
            CURLOPT_SSL_VERIFYHOST => 2,
            CURLOPT_CONNECTTIMEOUT => 5,
            CURLOPT_TIMEOUT_MS => static::TIMEOUT_MS,
        ]);
        $pauses = in_array($action, static::SENT_ONLY_ONCE, true) ? static::RETRY_PAUSES_MS : [];
        $retryUntil = time() + static::RETRY_WITHIN_SECONDS;
        for (;;) {
            $body = curl_exec($request);
            $status = (int) curl_getinfo($request, CURLINFO_RESPONSE_CODE);
            // These statuses come from a proxy whose gateway is down.
            $unreachable = $body === false || in_array($status, [502, 503, 504], true);
            if (!$unreachable || !$pauses || time() >= $retryUntil) {
                break;
            }
            usleep(array_shift($pauses) * 1000);
        }
        if ($unreachable) {
            $cause = $body === false ? curl_error($request) : "HTTP $status";
            // curl's codes for a certificate that it does not accept.
            $remedy = in_array(curl_errno($request), [51, 60], true)
                ? 'Give it a certificate for this name that the server of the ERP trusts.'
                : 'Check the URL and that the gateway is running.';
            throw new DomainException("The gateway cannot be reached ($cause). $remedy");
        }
        if ($status >= 300 && $status < 400) {
            throw new DomainException("The URL redirects (HTTP $status). Enter the final address, usually with https.");
        }
        if ($status === 413) {
            throw new DomainException('The request is too large (HTTP 413). Let the proxy accept 64 MiB.');
        }
        return $body;
    }

    /** The URL and the encrypted token. The ERP's own AES class is broken in its shipment job. */
    private function connection(): array
    {
        if (!function_exists('curl_exec') || !function_exists('openssl_encrypt')) {
            throw new DomainException('The bridge needs the PHP extensions curl and openssl. Install them.');
        }
        $json = $this->app->DB->Select("SELECT einstellungen_json FROM shopexport WHERE id = $this->shopid LIMIT 1");
        $fields = json_decode((string) $json, true)['felder'] ?? [];
        $url = rtrim(trim($fields['gatewayUrl'] ?? ''), '/');
        [$key, $token] = [$fields['gatewayKey'] ?? '', $fields['gatewayToken'] ?? ''];
        if (!preg_match('~^https?://[^\s?#@]+$~i', $url)) {
            throw new DomainException('The URL is missing or malformed. Enter it as the gateway gave it.');
        }
        if (strlen($key) !== 32 || $token === '') {
            throw new DomainException('Enter the ImportKey, which has 32 characters, and the ImportToken.');
        }
        $plain = serialize($token);
        $padded = str_pad($plain, (int) ceil(strlen($plain) / 16) * 16, "\0");
        return [$url, openssl_encrypt($padded, 'aes-256-ecb', $key, OPENSSL_ZERO_PADDING)];
    }

    /** Writes a failure to the ERP's log, because the ERP ignores most answers, and gives its text. */
    private function fail(string $action, Throwable $error, $data = null): string
    {
        // Only the messages from this file are known to hold no secret.
        $isOurs = $error instanceof LogicException && $error->getFile() === __FILE__;
        $place = basename($error->getFile()) . ':' . $error->getLine();
        $cause = $isOurs ? $error->getMessage() : 'The bridge failed: ' . get_class($error) . " in $place.";
        try {
            $about = (array) ($data ?? $this->data);
            $id = $about['shopOrderId'] ?? $about['auftrag'] ?? $about['nummerintern'] ?? $about['nummer'] ?? null;
            $subject = $id === null ? $action : "$action for $id";
            $loss = in_array($action, static::SENT_ONLY_ONCE, true) ? ' The ERP will not repeat this call.' : '';
            $line = "Gateway, shop $this->shopid: $subject failed. $cause$loss";
            $this->app->Container->get('Logger')->error(self::plain($line));
        } catch (Throwable $ignored) {
            // A broken log must not stop the ERP's job.
        }
        return 'error: ' . self::plain($cause);
    }

    /** The ERP puts messages into HTML and SQL as they are. */
    private static function plain(string $text): string
    {
        return strtr($text, ["'" => '’', '"' => '”', '<' => '‹', '>' => '›', '\\' => '/']);
    }

    private static function isListOf($value, callable $fits): bool
    {
        return is_array($value) && array_values($value) === $value && array_filter($value, $fits) === $value;
    }

    /** Without classes, an object still arrives as a placeholder. The depth ends an array that contains itself. */
    private static function isData($value, int $depth = 32): bool
    {
        foreach (is_array($value) ? $value : [] as $item) {
            if ($depth === 0 || !self::isData($item, $depth - 1)) {
                return false;
            }
        }
        return is_array($value) || is_scalar($value) || $value === null;
    }
}
