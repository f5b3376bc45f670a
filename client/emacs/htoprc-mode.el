;;; htoprc-mode.el --- Edit htop's config file, with htoprc-lsp  -*- lexical-binding: t -*-

;; Version: 1.2.0
;; Package-Requires: ((emacs "30.1"))
;; Keywords: languages, unix
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; A major mode for htoprc files, and the Eglot set-up for htoprc-lsp.
;; The buffer holds the file's exact bytes: a CR shows as ^M, and a byte
;; that is not UTF-8 as \351.  To start the server with each file:
;;
;;   (add-hook 'htoprc-mode-hook #'eglot-ensure)

;;; Code:

(require 'eglot)
(require 'hex-util)

(defgroup htoprc nil
  "Editing htop's config file."
  :group 'languages)

(defcustom htoprc-server-command '("htoprc-lsp" "--stdio")
  "The program and arguments that start the language server."
  :type '(repeat string))

;;;; The mode

(defconst htoprc--font-lock-keywords
  '(("^[ \t]*#.*" . font-lock-comment-face)
    ("^\\(screen:\\)\\([^=\n]*\\)"
     (1 font-lock-keyword-face)
     (2 font-lock-string-face))
    ("^\\(\\.?[[:alnum:]_]+\\)=" 1 font-lock-variable-name-face)
    ("^\\(?:screen:[^=\n]*\\|fields\\|\\.?\\(?:tree_\\)?sort_key\\)="
     ("\\_<[A-Za-z][[:alnum:]_]*" nil nil (0 font-lock-constant-face)))
    ("^\\(?:left_meters\\|right_meters\\|column_meters_[0-9]+\\)="
     ("\\_<[A-Za-z][[:alnum:]_]*" nil nil (0 font-lock-type-face)))
    ("-?\\_<[0-9]+\\_>" . 'font-lock-number-face)
    ("{{.*?}}\\|{%.*?%}\\|{#.*?#}\\|<%.*?%>" 0 font-lock-preprocessor-face t)))

(defun htoprc--misread-p ()
  "Return non-nil if Emacs has guessed a coding that hides the file's bytes."
  (let ((coding buffer-file-coding-system))
    (and (not (eq (coding-system-type coding) 'utf-16))
         (or (memq (coding-system-eol-type coding) '(1 2))
             (not (memq (coding-system-base coding)
                        '(utf-8 prefer-utf-8 undecided us-ascii)))))))

(defun htoprc--reread-keeping-bytes ()
  "Read the file again as UTF-8 with LF, unless the user has chosen a coding."
  (when (and buffer-file-name
             (file-readable-p buffer-file-name)
             (not (buffer-modified-p))
             (not coding-system-for-read)
             (htoprc--misread-p))
    ;; Undo must not lead back to the misread text.
    (let ((buffer-undo-list t)
          (coding-system-for-read 'utf-8-unix))
      (set-buffer-multibyte t)
      (revert-buffer t t t))))

(defun htoprc--select-coding (&rest arguments)
  "Save bad bytes as they are, where Emacs would ask for another coding.
ARGUMENTS are those of `select-safe-coding-system'."
  (if (eq buffer-file-coding-system 'utf-8-unix)
      'utf-8-unix
    (apply #'select-safe-coding-system arguments)))

;;;###autoload
(define-derived-mode htoprc-mode prog-mode "htoprc"
  "Major mode for htop's config file."
  (htoprc--reread-keeping-bytes)
  (modify-syntax-entry ?= ".")
  (modify-syntax-entry ?- ".")
  (modify-syntax-entry ?\" ".")
  (setq-local font-lock-defaults '(htoprc--font-lock-keywords t))
  (setq-local comment-start "# ")
  (setq-local comment-start-skip "^[ \t]*#+ *")
  (setq-local comment-use-syntax nil)
  (setq-local select-safe-coding-system-function #'htoprc--select-coding)
  ;; Saving must not add a byte that no fix asked for.
  (setq-local require-final-newline nil))

;;;###autoload
(defconst htoprc-file-name-regexp "/\\(?:\\(?:\\(?:create\\|private\\|readonly\\|empty\\|executable\\)_\\)*\\(?:dot_\\|dot-\\|_\\)?\\|[^/]*\\.\\)htoprc\\(?:[-_]\\(?:ls?\\|\\(?:[^l./#]\\|l[^s./#]\\|ls[^p./#]\\|lsp[0-9A-Za-z_]\\)[0-9A-Za-z_-]*\\)\\(?:\\.[0-9]+\\)*\\)?\\(?:\\.\\(?:symlink\\|zfs\\|tmpl\\|j2\\|erb\\|epp\\)\\)*\\(?:##[^/]*\\)?\\'"
  "Matches the path of an htoprc.
Made by `npm run generate' from server/project.")

;;;###autoload
(add-to-list 'auto-mode-alist (cons htoprc-file-name-regexp 'htoprc-mode))

;;;###autoload
(add-to-list 'magic-mode-alist
             '("# Beware! This file is rewritten \\(?:by\\|every time\\) \\(?:pcp-\\)?htop" . htoprc-mode))

;;;; The server

(defclass htoprc-server (eglot-lsp-server) ()
  :documentation "A connection to htoprc-lsp that carries any bytes.")

(add-to-list 'eglot-server-programs
             (cons 'htoprc-mode (lambda (&rest _) (cons 'htoprc-server htoprc-server-command))))

(cl-defmethod eglot-client-capabilities ((_server htoprc-server))
  "Count positions in bytes, and offer to replace a buffer's contents."
  (let ((capabilities (copy-sequence (cl-call-next-method))))
    (setq capabilities (plist-put capabilities :general '(:positionEncodings ["utf-8"])))
    (plist-put capabilities :experimental '(:htoprc (:replaceContents t)))))

(defun htoprc--sendable (value)
  "Return VALUE, with each text that JSON can't hold given in hex."
  (let ((text (and (consp value) (plist-get value :text))))
    (cond
     ((and (stringp text) (string-match-p "[^\0-\uD7FF\uE000-\U0010FFFF]" text))
      (append (list :hex (encode-hex-string (encode-coding-string text 'utf-8-unix)))
              (plist-put (copy-sequence value) :text "")))
     ((consp value) (mapcar #'htoprc--sendable value))
     ((vectorp value) (vconcat (mapcar #'htoprc--sendable value)))
     (t value))))

(cl-defmethod jsonrpc-convert-to-endpoint ((server htoprc-server) message subtype)
  "Let MESSAGE of SUBTYPE to SERVER carry bytes that are not UTF-8."
  (cl-call-next-method server (htoprc--sendable message) subtype))

(cl-defmethod eglot-handle-request
  ((_server htoprc-server) (_method (eql htoprc/replaceContents)) &key uri hex &allow-other-keys)
  "Make the buffer of URI hold the bytes in HEX, which a text edit can't do."
  (let ((buffer (find-buffer-visiting (eglot-uri-to-path uri)))
        (text (decode-coding-string (decode-hex-string hex) 'utf-8-unix)))
    (if (or (not buffer) (buffer-local-value 'buffer-read-only buffer))
        :json-false
      (with-current-buffer buffer
        (save-restriction
          (widen)
          (replace-region-contents (point-min) (point-max) (lambda () text) 1))
        (set-buffer-file-coding-system 'utf-8-unix t))
      t)))

(defun htoprc-fix-all ()
  "Apply every safe fix to this buffer."
  (interactive nil htoprc-mode)
  (eglot-execute (or (eglot-current-server)
                     (user-error "The htoprc server is not running: start it with M-x eglot"))
                 (list :command "htoprc.server.fixAll"
                       :arguments (vector (eglot-path-to-uri buffer-file-name)))))

(provide 'htoprc-mode)

;;; htoprc-mode.el ends here
